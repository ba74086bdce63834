using Microsoft.AspNetCore.Components.Forms;
using StateStore.Forms;

namespace StateStore.Blazor;

/// <summary>
/// Connects the <see cref="EditForm"/> around it to a store's <see cref="StoreValidation"/>, in place of <c>DataAnnotationsValidator</c>.
/// Messages and CSS classes follow the shown errors, in nested stores and rows too, and the form's submit waits for async rules.
/// </summary>
public sealed class StoreValidator : IComponent, IDisposable
{
    private RenderHandle _handle;
    private FormConnection? _connection;

    /// <summary>The store to validate. The default is the form's model, which may be a store or a <see cref="Draft"/>.</summary>
    [Parameter]
    public IStore? Store { get; set; }

    [CascadingParameter]
    private EditContext? EditContext { get; set; }

    void IComponent.Attach(RenderHandle renderHandle) => _handle = renderHandle;

    Task IComponent.SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        var context = EditContext ?? throw new InvalidOperationException($"{nameof(StoreValidator)} must be inside an {nameof(EditForm)}.");
        var store = Store ?? context.Model as IStore ?? (context.Model as Draft)?.Value ?? throw new InvalidOperationException(
            $"The model of the {nameof(EditForm)} is a {context.Model.GetType()}, which is no store. Mark that class [Store(Validate = true)], or set {nameof(Store)} on the {nameof(StoreValidator)}.");
        if (_connection?.Connects(context, store) != true)
        {
            _connection?.Dispose();
            _connection = new(context, store, _handle);
        }

        return Task.CompletedTask;
    }

    void IDisposable.Dispose() => _connection?.Dispose();
}
