using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using Orders.Client;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.Services.AddOrders();
await builder.Build().RunAsync();
