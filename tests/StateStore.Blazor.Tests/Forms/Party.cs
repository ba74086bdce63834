using System.ComponentModel.DataAnnotations;
using StateStore.Forms;

namespace StateStore.Blazor.Tests.Forms;

[Store(Validate = true)]
public sealed partial class Party(Func<string, Task<string?>> check)
{
    [Required(ErrorMessage = "no name")]
    public partial string Name { get; set; } = "";

    public partial StoreList<Visitor> Lines { get; } = [];

    [Validates(nameof(Name), DebounceMs = 1_000_000)]
    private Task<string?> IsFree(string name) => check(name);
}

[Store(Validate = true)]
public sealed partial class Visitor
{
    [Range(1, 9, ErrorMessage = "<b>1 to 9</b>")]
    public partial int Quantity { get; set; } = 1;
}
