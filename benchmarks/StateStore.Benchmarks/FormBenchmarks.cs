using System.ComponentModel.DataAnnotations;
using BenchmarkDotNet.Attributes;
using StateStore.Forms;

namespace StateStore.Benchmarks;

/// <summary>One edit in a draft of a validated form, under what a screen watches: its shown errors, IsValid, IsPending and IsDirty.</summary>
public partial class FormBenchmarks
{
    private readonly Probe _probe = new();
    private Draft<Sheet> _draft = null!;
    private Entry _row = null!;

    [Params(10, 1_000)]
    public int Rows { get; set; }

    [GlobalSetup(Target = nameof(ErrorComesOrGoes))]
    public void SetUpErrorComesOrGoes()
    {
        Watch();
        _probe.Expect(ErrorComesOrGoes, calls: 1, last: 1);
    }

    [GlobalSetup(Target = nameof(ValidEdit))]
    public void SetUpValidEdit()
    {
        Watch();
        _probe.Expect(ValidEdit, calls: 1, last: 0);
    }

    [Benchmark] public void ErrorComesOrGoes() => _row.Quantity = _row.Quantity == 0 ? 1 : 0;

    [Benchmark] public void ValidEdit() => _row.Quantity = _row.Quantity == 2 ? 3 : 2;

    private void Watch()
    {
        _draft = new StoreScope().Create(() => new Sheet { Entries = [.. Enumerable.Range(0, Rows).Select(_ => new Entry())] }).CreateDraft();
        _row = _draft.Value.Entries[Rows / 2];
        _ = _draft.Value.GetScope().Watch(
            () => (_draft.Validation.ShownErrors.Count, _draft.Validation.IsValid, _draft.Validation.IsPending, _draft.IsDirty), shown => _probe.Hear(shown.Count));
    }

    [Store(Validate = true)]
    public sealed partial class Sheet
    {
        [MinLength(1)]
        public partial StoreList<Entry> Entries { get; init; } = [];
    }

    [Store(Validate = true)]
    public sealed partial class Entry
    {
        [Required]
        public partial string Name { get; set; } = "row";

        [Range(1, 99)]
        public partial int Quantity { get; set; } = 1;
    }
}
