using StateStore;

namespace TerminalView;

[Store]
public partial class Download
{
    public const int Size = 100_000;

    public partial int Received { get; set; }

    [Selector] private int GetPercent() => Received * 100 / Size;
}
