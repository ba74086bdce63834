using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace StateStore.BlazorBenchmarks;

/// <summary>A table of 1,000 row components that read no store, in a circuit that has one, with and without <c>TrackAllComponents</c>.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class RenderBenchmarks
{
    private readonly Circuit _plain = new(tracksAll: false);
    private readonly Circuit _tracked = new(tracksAll: true);

    [Benchmark(Baseline = true), BenchmarkCategory("First")] public int First() => _plain.ShowNewTable();

    [Benchmark, BenchmarkCategory("First")] public int FirstTracked() => _tracked.ShowNewTable();

    [Benchmark(Baseline = true), BenchmarkCategory("Again")] public int Again() => _plain.ChangeTitles();

    [Benchmark, BenchmarkCategory("Again")] public int AgainTracked() => _tracked.ChangeTitles();

    private sealed class Circuit
    {
        private readonly BareRenderer _renderer;
        private readonly int _table;
        private bool _isOdd;

        public Circuit(bool tracksAll)
        {
            var services = new ServiceCollection()
                .AddStateStore(options => _ = tracksAll ? options.TrackAllComponents() : options)
                .AddStore(_ => new StoreValue<int>(0))
                .BuildServiceProvider().CreateScope().ServiceProvider;
            services.GetRequiredService<StoreValue<int>>();
            _renderer = new(services);
            _table = _renderer.AddTable();
            ChangeTitles();
            if (ChangeTitles() != Table.Rows + 1 || ShowNewTable() != Table.Rows + 1 || tracksAll != (services.GetService<IComponentActivator>() is not null))
            {
                throw new InvalidOperationException("The benchmark does not render what it says.");
            }
        }

        public int ChangeTitles() => _renderer.Show(_table, (_isOdd = !_isOdd) ? "odd" : "even");

        public int ShowNewTable()
        {
            var table = _renderer.AddTable();
            var rendered = _renderer.Show(table, "new");
            _renderer.Remove(table);
            return rendered;
        }
    }
}
