namespace StateStore.Forms;

// Showing, adding and hiding errors.
public sealed partial class StoreValidation
{
    /// <summary>
    /// Shows all errors, here and in the stores inside, and waits for the async rules. Those that have no verdict on the present values run at once, with no debounce.
    /// An edit in the meantime is waited for too. An added error of a store as a whole is forgotten, so that the user can try again.
    /// </summary>
    /// <param name="cancellationToken">Ends the wait. The rules go on.</param>
    /// <returns>Whether there is no error. It is false if the store is a draft that is disposed before its rules have answered.</returns>
    public async Task<bool> ValidateAsync(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        HashSet<StoreValidation> asked = [];
        while (true)
        {
            List<Task> runs = [];
            var isValid = _store.GetScope().Batch(() =>
            {
                // A row may have been added during the wait.
                var members = All.Members.Value;
                Array.ForEach(Array.FindAll(members, asked.Add), member => member.Ask());
                runs.AddRange(members.SelectMany(member => member.Own.AsyncRules).Select(rule => rule.Hurry()).OfType<Task>());
                return IsValid && !IsPending;
            });
            if (runs.Count == 0)
            {
                return isValid;
            }

            await Task.WhenAll(runs).WaitAsync(cancellationToken);
        }
    }

    /// <summary>Adds an error that no rule knows of, such as a server's. It is shown at once, and goes when the property changes.</summary>
    /// <param name="property">
    /// A name, or a path such as <c>lines[2].quantity</c>, in any case. If it is empty or names nothing,
    /// the error belongs to the store as a whole, and goes when anything in the store changes.
    /// </param>
    /// <param name="message">The text for the user.</param>
    public void AddError(string property, string message)
    {
        ArgumentNullException.ThrowIfNull(property);
        ArgumentException.ThrowIfNullOrEmpty(message);
        _store.GetScope().Batch(() =>
        {
            var (store, name) = MemberPath.Resolve(_store, property);
            Add(new(store, name, message));
        });
    }

    /// <summary>Adds several errors in one transaction, such as the <c>Errors</c> of ASP.NET Core's validation problem details.</summary>
    /// <param name="errors">The messages for each name or path, as for <see cref="AddError"/>.</param>
    public void AddErrors(IEnumerable<KeyValuePair<string, string[]>> errors)
    {
        ArgumentNullException.ThrowIfNull(errors);
        _store.GetScope().Batch(() =>
        {
            foreach (var (property, messages) in errors)
            {
                // A server's rejection must not become a pass for lack of words.
                Array.ForEach(messages ?? [], message => AddError(property, RuleResults.MessageOf(new(message))));
            }
        });
    }

    /// <summary>
    /// Makes the form look untouched, here and in the stores inside: nothing counts as edited, and added errors and the answers of async rules are forgotten.
    /// Reverting a draft and <c>ResetState</c> do this too.
    /// </summary>
    public void HideErrors() => _store.GetScope().Batch(() => Ownership.Walk(_store).ForEach(owned => IfAny(owned.Holder)?.HideOwn()));

    internal void Add(ValidationError error) => (error.Store is IValidatedStore ? Of(error.Store) : this).Own.Add(error);

    internal void StopAsyncRules() => Array.ForEach(_own?.AsyncRules ?? [], rule => rule.Stop());

    private void Ask()
    {
        Own.Show();
        Own.ForgetAddedOfWhole();
        Array.ForEach(Own.AsyncRules, rule => rule.Want());
    }

    private void HideOwn()
    {
        _visibility.HideAll();
        _own?.Hide();
    }
}
