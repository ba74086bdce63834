using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WinRT;
using WinUiInterop;

var counter = new Counter { Parts = { new(), new() } };
var notifier = ABI.System.ComponentModel.INotifyPropertyChangedMethods.IID;

Console.WriteLine($"reflection: {RuntimeFeature.IsDynamicCodeCompiled}");
Console.WriteLine($"store notifies: {Query(counter, notifier) != 0}");
Console.WriteLine($"disposable store notifies: {Query(new Connection(), notifier) != 0}");
Console.WriteLine($"status notifies: {Query(counter.ActionStatus.Load, notifier) != 0}");
Console.WriteLine($"list notifies: {Query(counter.Parts, ABI.System.Collections.Specialized.INotifyCollectionChangedMethods.IID) != 0}");

// The methods are called as native code does, by their places after the six of IInspectable.
unsafe
{
    if (Query(counter.Parts, ABI.System.Collections.IListMethods.IID) is not 0 and var list)
    {
        uint size;
        Marshal.ThrowExceptionForHR((*(delegate* unmanaged<nint, uint*, int>**)list)[7](list, &size));
        Console.WriteLine($"list size: {size}");
    }

    if (Query(counter.Commands.Add, ABI.System.Windows.Input.ICommandMethods.IID) is not 0 and var command)
    {
        Marshal.ThrowExceptionForHR((*(delegate* unmanaged<nint, nint, int>**)command)[9](command, 0));
    }
}

Console.WriteLine($"count after the command: {counter.Count}");

static nint Query(object value, Guid contract) => Marshal.QueryInterface(MarshalInspectable<object>.FromManaged(value), contract, out var found) == 0 ? found : 0;
