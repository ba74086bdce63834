using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using TodoMvc.Blazor.Client;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.Services.AddTodos();
await builder.Build().RunAsync();
