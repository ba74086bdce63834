using Microsoft.AspNetCore.Components.Forms;
using StateStore.Forms;

namespace StateStore.Blazor;

/// <summary>Keeps the messages of an <see cref="EditContext"/> equal to a store's shown errors. All but the tracker's callback runs on the dispatcher.</summary>
internal sealed class FormConnection : IDisposable
{
    private readonly EditContext _context;
    private readonly IStore _store;
    private readonly RenderHandle _handle;
    private readonly ValidationMessageStore _messages;
    private readonly ReadTracker _tracker;
    private readonly DelayedSubmit _submit;
    private readonly HashSet<FieldIdentifier> _modified = [];
    private IReadOnlyList<ValidationError> _shown = [];
    private bool _isDisposed;

    public FormConnection(EditContext context, IStore store, RenderHandle handle)
    {
        (_context, _store, _handle, _messages, _submit) = (context, store, handle, new(context), new(context, handle));
        var user = ExecutionContext.Capture();
        _tracker = new(store.GetScope(), () => UserContext.Run(user, () => handle.Dispatcher.InvokeAsync(UpdateOrFail)), "the messages of a form");
        context.OnFieldChanged += OnFieldChanged;
        context.OnValidationRequested += OnValidationRequested;
        Update();
    }

    public bool Connects(EditContext context, IStore store) => _context == context && ReferenceEquals(_store, store);

    public void Dispose()
    {
        _isDisposed = true;
        _tracker.Dispose();
        _context.OnFieldChanged -= OnFieldChanged;
        _context.OnValidationRequested -= OnValidationRequested;
        _messages.Clear();
        _context.NotifyValidationStateChanged();
    }

    private void OnFieldChanged(object? sender, FieldChangedEventArgs change)
    {
        // Text that didn't parse has changed no state, and its field stays modified.
        if (change.FieldIdentifier is { Model: IStore store, FieldName: var name } field && StoreValidation.Of(store).IsEdited(name))
        {
            _modified.Add(field);
        }

        Update();
    }

    private void OnValidationRequested(object? sender, ValidationRequestedEventArgs request)
    {
        var verdict = StoreValidation.Of(_store).ValidateAsync();
        Update();
        if (verdict.IsCompleted)
        {
            verdict.GetAwaiter().GetResult();
        }
        else if (!_context.GetValidationMessages().Any())
        {
            _submit.Until(AfterRulesAsync(verdict));
        }
    }

    /// <returns>Null if the form has gone in the meantime.</returns>
    private async Task<bool?> AfterRulesAsync(Task<bool> verdict)
    {
        var isValid = await verdict;
        Update();
        return _isDisposed ? null : isValid;
    }

    private async Task UpdateOrFail()
    {
        try
        {
            Update();
        }
        catch (Exception error)
        {
            await _handle.DispatchExceptionAsync(error);
        }
    }

    private void Update()
    {
        if (_isDisposed)
        {
            return;
        }

        var (before, untouched) = (_shown, Array.Empty<FieldIdentifier>());
        _tracker.Track(() =>
        {
            _shown = StoreValidation.Of(_store).ShownErrors;
            untouched = [.. _modified.Where(field => !StoreValidation.Of((IStore)field.Model).IsEdited(field.FieldName))];
        });
        if (untouched.Length == 0 && _shown.SequenceEqual(before))
        {
            return;
        }

        // A revert or reset has made these as new.
        _modified.ExceptWith(untouched);
        Array.ForEach(untouched, field => _context.MarkAsUnmodified(field));
        _messages.Clear();
        foreach (var error in _shown)
        {
            _messages.Add(new FieldIdentifier(error.Store, error.Property), error.Message);
        }

        _context.NotifyValidationStateChanged();
    }
}
