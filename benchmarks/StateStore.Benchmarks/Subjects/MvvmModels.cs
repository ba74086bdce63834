using CommunityToolkit.Mvvm.ComponentModel;

namespace StateStore.Benchmarks;

public partial class MvvmCounter : ObservableObject
{
    [ObservableProperty] public partial int A { get; set; }
    [ObservableProperty] public partial int B { get; set; }
    [ObservableProperty] public partial int C { get; set; }
}

public partial class MvvmRow : ObservableObject
{
    [ObservableProperty] public partial bool Done { get; set; }
}
