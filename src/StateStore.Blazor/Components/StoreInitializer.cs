namespace StateStore.Blazor;

/// <summary>
/// Creates and initializes every registered store, whether or not the page uses it. Inside an interactive component it also passes
/// all scoped stores from prerendering to that component's side. It shows nothing.
/// </summary>
public sealed class StoreInitializer : StoreComponent
{
    /// <inheritdoc/>
    protected override void OnInitialized()
    {
        for (var scope = Stores.Scope; scope is not null; scope = scope.Parent)
        {
            scope.Stores.Supplier?.CreateAll();
        }
    }
}
