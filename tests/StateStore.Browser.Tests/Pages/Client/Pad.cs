using StateStore;

namespace TodoMvc.Blazor.Client;

[Store]
public sealed partial class Pad
{
    public partial string Text { get; private set; } = "";

    [Secret]
    public partial string Token { get; private set; } = "hunter2";

    [Action]
    private void Write(int letters) => Text += new string('x', letters);
}
