namespace StateStore.Hosting;

internal sealed record ScopeSetup(Action<StoreScope> Configure, bool IsForRoot);
