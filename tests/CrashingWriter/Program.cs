using System.Globalization;
using StateStore.Writer;

await (args switch
{
    ["crash", var folder] => Ledger.KeepSavingAsync(folder),
    ["leave", var folder, var how] => Leaving.WriteAndLeaveAsync(folder, how),
    ["share", var kind, var address, var name, var steps, var network] => Sharing.RunAsync(kind, address, name, int.Parse(steps, CultureInfo.InvariantCulture), network == "lossy"),
    _ => throw new ArgumentException("See Program.cs for the arguments."),
});
