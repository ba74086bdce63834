using StateStore;
using TerminalView;

var frame = TimeSpan.FromSeconds(1.0 / 30);
var download = new Download();
var frames = 0;

using var view = new FrameView(
    download.GetScope(),
    frame,
    render: () => $"[{new string('#', download.Percent / 4),-25}] {download.Percent,3}%",
    show: text => Console.Write($"\r{text}  frame {++frames}"));

while (download.Received < Download.Size)
{
    if (++download.Received % 100 == 0)
    {
        await Task.Delay(1);
    }
}

await Task.Delay(3 * frame);
Console.WriteLine($"\n{Download.Size} writes were drawn in {frames} frames.");
