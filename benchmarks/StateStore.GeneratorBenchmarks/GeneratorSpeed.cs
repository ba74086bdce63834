using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.SourceGenerators;
using Microsoft.CodeAnalysis;
using StateStore.Generator;

namespace StateStore.GeneratorBenchmarks;

/// <summary>Of the toolkit's generators only the one for properties runs, although a real build pays for all of them.</summary>
[MemoryDiagnoser]
[WarmupCount(2), IterationCount(5), InProcess]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class GeneratorSpeed
{
    private Workload _workload = null!;

    [GlobalSetup(Targets = [nameof(MvvmCold), nameof(MvvmEdit)])]
    public void SetUpMvvm()
    {
        _workload = new(new ObservablePropertyGenerator(), typeof(ObservableObject), "public partial class NAME : ObservableObject", "[ObservableProperty] ");
        Console.WriteLine($"// Files written again after the edit: {_workload.VerifyAndCountRewrittenFiles()}");
    }

    [GlobalSetup(Targets = [nameof(StateStoreCold), nameof(StateStoreEdit)])]
    public void SetUpStateStore()
    {
        _workload = new(new StoreGenerator(), typeof(StoreAttribute), "[Store] public partial class NAME", "");
        if (_workload.VerifyAndCountRewrittenFiles() is var files and not 1)
        {
            throw new InvalidOperationException($"Editing one store wrote {files} files instead of one.");
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory("cold")]
    public GeneratorDriver MvvmCold() => _workload.Cold();

    [Benchmark, BenchmarkCategory("cold")]
    public GeneratorDriver StateStoreCold() => _workload.Cold();

    [Benchmark(Baseline = true), BenchmarkCategory("edit")]
    public GeneratorDriver MvvmEdit() => _workload.Edit();

    [Benchmark, BenchmarkCategory("edit")]
    public GeneratorDriver StateStoreEdit() => _workload.Edit();
}
