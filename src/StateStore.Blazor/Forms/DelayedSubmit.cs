using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.RenderTree;

namespace StateStore.Blazor;

/// <summary>
/// Makes an <see cref="EditForm"/> wait for a verdict, though it asks for one synchronously. It is told that the form is invalid,
/// and for that moment its <c>OnInvalidSubmit</c> is one that waits, and then calls the right one of the app's two.
/// </summary>
[SuppressMessage("Usage", "BL0005", Justification = "The parameter is put back before anything else can see it.")]
[SuppressMessage("Usage", "BL0006", Justification = "Blazor offers no other way to reach the form around a component.")]
internal sealed class DelayedSubmit(EditContext context, RenderHandle handle)
{
    private readonly ValidationMessageStore _placeholder = new(context);
    private bool _isWaiting;

    /// <summary>Call it while the context is being validated, which may or may not be for a submit.</summary>
    /// <param name="verdict">Gives null if there is to be no submit.</param>
    public void Until(Task<bool?> verdict)
    {
        _placeholder.Add(new FieldIdentifier(this, ""), "The form is still being checked.");
        var form = FindForm() is { OnSubmit.HasDelegate: false } found ? found : null;
        var own = form?.OnInvalidSubmit ?? default;
        var waiting = default(EventCallback<EditContext>);
        form?.OnInvalidSubmit = waiting = new(receiver: null, SubmitAsync);
        _ = PutBackSoonAsync();

        async Task SubmitAsync()
        {
            PutBack();
            await SubmitOnceAsync(form!, verdict);
        }

        async Task PutBackSoonAsync()
        {
            await Task.Yield();
            PutBack();
            context.NotifyValidationStateChanged();
        }

        void PutBack()
        {
            _placeholder.Clear();
            form?.OnInvalidSubmit = form.OnInvalidSubmit.Equals(waiting) ? own : form.OnInvalidSubmit;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_renderer")]
    private static extern ref Renderer RendererOf(ref RenderHandle handle);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_componentId")]
    private static extern ref int ComponentIdOf(ref RenderHandle handle);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern ComponentState GetComponentState(Renderer renderer, int componentId);

    // A second click during the wait is no second submit.
    private async Task SubmitOnceAsync(EditForm form, Task<bool?> verdict)
    {
        if (_isWaiting)
        {
            return;
        }

        bool? isValid;
        try
        {
            _isWaiting = true;
            isValid = await verdict;
        }
        finally
        {
            _isWaiting = false;
        }

        if (isValid is not null)
        {
            await (isValid.Value && !context.GetValidationMessages().Any() ? form.OnValidSubmit : form.OnInvalidSubmit).InvokeAsync(context);
        }
    }

    private EditForm? FindForm()
    {
        try
        {
            var state = GetComponentState(RendererOf(ref handle), ComponentIdOf(ref handle));
            while (state is not null && (state.Component as EditForm)?.EditContext != context)
            {
                state = state.LogicalParentComponentState;
            }

            return state?.Component as EditForm;
        }
        catch (MissingMemberException)
        {
            // In a Blazor that has renamed these, the form stays unsent, and the next submit finds the answers ready.
            return null;
        }
    }
}
