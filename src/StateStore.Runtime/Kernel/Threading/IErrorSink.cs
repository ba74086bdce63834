namespace StateStore;

/// <summary>Takes listeners' errors on behalf of a caller that is awaiting elsewhere.</summary>
internal interface IErrorSink
{
    void Accept(Exception error);
}
