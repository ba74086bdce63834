using System.Runtime.InteropServices;

namespace StateStore;

/// <summary>Gives unsaved changes a few seconds to be saved when the process ends in an orderly way.</summary>
internal static class SaveOnExit
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    // A registration ends when it is collected.
    private static readonly Lazy<PosixSignalRegistration[]> Registrations = new(Register);

    public static void Start() => _ = Registrations.Value;

    private static PosixSignalRegistration[] Register()
    {
        // The browser's only thread can't wait.
        if (OperatingSystem.IsBrowser() || OperatingSystem.IsWasi())
        {
            return [];
        }

        AppDomain.CurrentDomain.ProcessExit += static (_, _) => SaveAll();
        if (OperatingSystem.IsAndroid() || OperatingSystem.IsIOS() || OperatingSystem.IsTvOS())
        {
            return [];
        }

        // These end a process without that event, unless the app handles them. What they lead to is left as it is.
        List<PosixSignalRegistration> registrations = [];
        foreach (var signal in (PosixSignal[])[PosixSignal.SIGTERM, PosixSignal.SIGINT, PosixSignal.SIGHUP])
        {
            registrations.Add(PosixSignalRegistration.Create(signal, static _ => SaveAll()));
        }

        return [.. registrations];
    }

    // The exiting thread may hold a scope, so it leaves the work to others.
    private static void SaveAll() => Task.WaitAny([Task.WhenAll(ActivePersistences.All.Select(persistence => Task.Run(persistence.SaveBeforeExitAsync)))], Patience);
}
