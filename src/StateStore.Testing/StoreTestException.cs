namespace StateStore.Testing;

/// <summary>A failed check of a <see cref="StoreTest"/>. Any test framework reports it as a failed test.</summary>
public sealed class StoreTestException : Exception
{
    internal StoreTestException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
