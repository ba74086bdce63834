namespace StateStore.DevTools;

/// <summary>Carries out what a monitor asks for. The extension and the remote monitor name a few things differently, and both are understood.</summary>
internal sealed class CommandRunner(Session session, StoreFollower stores, EntryQueue queue)
{
    private readonly TimeTravel _travel = new(stores);

    /// <summary>Only a dispatched async action is still going when it returns.</summary>
    public async Task RunAsync(JsonElement message)
    {
        try
        {
            var body = message.At("action").Or(message.At("payload"));
            switch (message.At("type").AsText())
            {
                case "DISPATCH":
                    Run(body, message.At("state"));
                    break;
                case "IMPORT":
                    ThrowIfReadOnly();
                    Import(ParseText(message.At("state")));
                    break;
                case "ACTION":
                    ThrowIfReadOnly();
                    await DispatchAsync(TypedAction.Parse(body)).ConfigureAwait(false);
                    break;
            }
        }
        catch (Exception error)
        {
            session.Timeline.ShowError(SecretErrors.MayHoldSecret(error) ? error.GetType().Name : DisplayText.OneLine(error.Message));
        }
    }

    private static JsonElement ParseText(JsonElement text) => MonitorJson.Parse(text.AsText() ?? throw new JsonException("The command came without a state."));

    private void Run(JsonElement command, JsonElement state)
    {
        switch (command.At("type").AsText())
        {
            case "JUMP_TO_ACTION" or "JUMP_TO_STATE":
                Jump(state, command.At("index").AsNumber(), command.At("actionId").AsNumber());
                break;
            case "ROLLBACK":
                Jump(state, index: 0, actionId: null);
                Restart([]);
                break;
            case "RESET":
                ThrowIfReadOnly();
                _travel.Load(new(stores.Stores.Select(store => KeyValuePair.Create(store.Name, store.First))));
                Restart([]);
                break;
            case "COMMIT":
                Restart([]);
                break;
            case "IMPORT_STATE":
                ThrowIfReadOnly();
                Import(command.At("nextLiftedState"));
                break;
            case "PAUSE_RECORDING":
                session.Timeline.Pause(command.At("status") is { ValueKind: JsonValueKind.True or JsonValueKind.False } status ? status.GetBoolean() : null);
                break;
            case "TOGGLE_ACTION" or "REORDER_ACTION":
                throw new NotSupportedException("An action can't be skipped or moved, because running the later ones again would repeat their side effects.");
        }
    }

    private void Jump(JsonElement text, long? index, long? actionId)
    {
        ThrowIfReadOnly();
        var state = ParseText(text);
        _travel.Load(session.Timeline.Find(state, index, actionId)?.State ?? ExportedHistory.ReadState(state));
    }

    private void Import(JsonElement exported)
    {
        var entries = ExportedHistory.Read(exported, session.Timeline.MaxAge);
        _travel.Load(entries[^1].State);
        Restart(entries);
    }

    private void Restart(IReadOnlyList<TimelineEntry> entries) => queue.Add(new() { Restart = entries });

    private async Task DispatchAsync(TypedAction action)
    {
        var store = stores.Stores.FirstOrDefault(store => store.Name == action.Store).Store
            ?? throw new KeyNotFoundException($"There is no store '{action.Store}'. There are: {stores.Names}.");
        await store.DispatchAsync(action.Name, action.Arguments).ConfigureAwait(false);
    }

    private void ThrowIfReadOnly()
    {
        if (!session.AllowsChanges)
        {
            throw new InvalidOperationException("The stores are read-only here. Run the app in the Development environment, or set DevToolsOptions.AllowChanges.");
        }
    }
}
