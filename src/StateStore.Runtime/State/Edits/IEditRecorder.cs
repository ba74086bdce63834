namespace StateStore;

/// <summary>Hears of each edit in a tree right after it is made, inside its transaction. It must not throw.</summary>
internal interface IEditRecorder
{
    void Record(Edit edit);
}
