namespace StateStore.DevTools;

/// <summary>Keeps a session connected to the remote monitor until the session ends.</summary>
/// <param name="session">The session.</param>
/// <param name="context">Where the monitor's commands run, or null for the thread pool.</param>
internal sealed class RemoteTransport(Session session, SynchronizationContext? context)
{
    // These go by the system's clock, since the scope's may be a test's.
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(3);

    public async Task RunAsync(TimeSpan delay)
    {
        while (true)
        {
            await Task.Delay(delay, session.Ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (session.Ended.IsCancellationRequested)
            {
                return;
            }

            // However a connection ends, the remedy is the next one.
            var began = TimeProvider.System.GetTimestamp();
            await ServeAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            delay = TimeProvider.System.GetElapsedTime(began) > SlowestRetry ? FirstRetry : new(Math.Clamp(delay.Ticks * 2, FirstRetry.Ticks, SlowestRetry.Ticks));
        }
    }

    private static Task LogAsync(ClusterSocket socket, string id, Action<Utf8JsonWriter> write) => socket.EmitAsync("log", MonitorJson.Object(writer =>
    {
        writer.WriteString("id", id);
        writer.WriteString("instanceId", id);
        write(writer);
    }));

    private async Task ServeAsync()
    {
        using var socket = new ClusterSocket(session.Ended);
        var id = await socket.OpenAsync(session.Options.Address).ConfigureAwait(false);
        await LogAsync(socket, id, writer => writer.WriteString("type", "START")).ConfigureAwait(false);
        Task? sending = null;
        try
        {
            while (true)
            {
                var message = await socket.ReceivePublishedAsync().ConfigureAwait(false);
                if (message.At("type").AsText() == "START")
                {
                    // A page has opened. The server keeps no history, so that one has seen nothing yet.
                    session.Timeline.Resend();
                    sending ??= SendAsync(socket, id);
                }
                else if (context is null)
                {
                    session.Receive(message);
                }
                else
                {
                    context.Post(_ => session.Receive(message), null);
                }
            }
        }
        finally
        {
            socket.Close();
            await (sending ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task SendAsync(ClusterSocket socket, string id)
    {
        try
        {
            await session.SendAsync(message => LogAsync(socket, id, writer => Write(message, writer)), socket.Closed).ConfigureAwait(false);
        }
        finally
        {
            socket.Close();
        }
    }

    private void Write(MonitorMessage message, Utf8JsonWriter writer)
    {
        switch (message)
        {
            case MonitorMessage.Init(var entry):
                WriteFrame("INIT", entry, writer);
                writer.WriteStartObject("libConfig");
                writer.WriteString("name", session.Name);
                writer.WriteRaw("features", Encoding.UTF8.GetBytes(session.Features));
                writer.WriteEndObject();
                break;
            case MonitorMessage.Entry(var entry):
                WriteFrame("ACTION", entry, writer);
                writer.WriteNumber("maxAge", session.Timeline.MaxAge);
                break;
            case MonitorMessage.Paused(var isPaused):
                writer.WriteString("type", "LIFTED");
                writer.WriteRaw("liftedState", MonitorJson.Object(lifted => lifted.WriteBoolean("isPaused", isPaused)));
                break;
            case MonitorMessage.Error(var text):
                writer.WriteString("type", "ERROR");
                writer.WriteString("payload", text);
                break;
        }
    }

    // The state and the action are JSON inside JSON strings.
    private static void WriteFrame(string type, TimelineEntry entry, Utf8JsonWriter writer)
    {
        writer.WriteString("type", type);
        writer.WriteString("payload", entry.StateJson());
        writer.WriteString("action", MonitorJson.Object(action =>
        {
            action.WriteRaw("action", entry.Action);
            action.WriteNumber("timestamp", entry.Timestamp);
        }));
    }
}
