using Starter.App_1.Stores;
using StateStore;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents();

// Every component renders again when state that it read changes.
builder.Services.AddStateStore(options => options.TrackAllComponents());

// Each visitor's list is kept in their browser. A tab can close at any moment, so it is saved almost at once.
var saving = new PersistOptions { Key = "shopping-list", Debounce = TimeSpan.FromMilliseconds(50) };
builder.Services.AddStore<ShoppingListStore>(store => store.PersistInBrowser(saving, syncTabs: true));

var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<Starter.App_1.Components.App>().AddInteractiveServerRenderMode();
app.Run();
