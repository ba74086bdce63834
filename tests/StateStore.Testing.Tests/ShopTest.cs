namespace StateStore.Testing.Tests;

public abstract class ShopTest : IDisposable
{
    protected ShopTest() => Shop = Test.Create(() => new Shop());

    protected StoreTest Test { get; } = new();

    protected Shop Shop { get; }

    public void Dispose()
    {
        Test.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void AssertFails(string message, Action check) => Assert.Equal(message, Assert.Throws<StoreTestException>(check).Message);

    protected Task Delay(int milliseconds, CancellationToken cancel = default) => Task.Delay(TimeSpan.FromMilliseconds(milliseconds), Test.Clock, cancel);
}
