using System.Text;

namespace StateStore.Persistence.Tests;

public sealed class FormatTests : PersistenceFixture
{
    // Users have files like this one. It must load for ever, so never edit it.
    private static readonly string Format1 = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Files", "format-1.json"));

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    public Task A_file_of_format_1_loads_in_any_encoding(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        return AssertLoadsAsync([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Format1)]);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\"format\": 1,", "/* mine */ \"FORMAT\": \"1\", // note")]
    [InlineData("\"version\": 1", "\"Version\": 1.0")]
    [InlineData("\"state\"", "\"State\"")]
    [InlineData("}\n}", "},\n}")]
    [InlineData("\"count\": 3", "\"Count\": \"3\"")]
    [InlineData("\"Friday\"", "5")]
    [InlineData("\"version\": 1,", "")]
    [InlineData("\"format\": 1,", "")]
    [InlineData("\"format\": 1,", "\"$writes\": \"1:a b:c:d\", \"$shared\": [1, [\"/cover\", \"/pages/0\", \"/nowhere\", 2]],")]
    public Task A_file_that_someone_edited_loads_the_same(string original, string edited)
    {
        Assert.Contains(original, Format1, StringComparison.Ordinal);
        return AssertLoadsAsync(Encoding.UTF8.GetBytes(Format1.Replace(original, edited, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("\"count\": 3", "\"count\": three", "/count, line 6")]
    [InlineData("\"isOpen\": false", "\"isOpen\": 7", "/pages/0/isOpen, line 10")]
    [InlineData("}\n}", "}", "line 13")]
    [InlineData("}\n}", "}\n}}", "line 13")]
    [InlineData("\"version\": 1", "\"version\": 1.5", "line 3")]
    [InlineData("\"state\"", "\"stat\"", "'state' is missing")]
    [InlineData("\"version\": 1,", "\"version\": 1, \"state\": {},", "'state' is given twice")]
    public async Task Damaged_data_loads_nothing_and_is_set_aside_and_reported(string original, string edited, string explanation)
    {
        var damaged = Storage.Text = Format1.Replace(original, edited, StringComparison.Ordinal);

        var saving = await PersistAsync();

        AssertFailure(PersistenceFailure.Damaged, explanation, saving.LastError);
        Assert.Equal([saving.LastError!], Reported);
        Assert.Equal(("untitled", true), (Notebook.Title, saving.IsLoaded));
        var (aside, kept) = Assert.Single(Storage.Items);
        Assert.Equal(damaged, Encoding.UTF8.GetString(kept));
        Assert.Contains(aside, saving.LastError!.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\r\n", "The data is empty.")]
    [InlineData("{\"format\":1,\"version\":1,\"state\":{\"title\":\"\u0083\\\u0083t\"}}", "not valid UTF-8. Could not load Notebook at /title, line 1")]
    public async Task An_empty_file_or_a_legacy_code_page_is_named_as_the_cause(string bytes, string explanation)
    {
        Storage.Items[FakeStorage.Key] = Encoding.Latin1.GetBytes(bytes);

        AssertFailure(PersistenceFailure.Damaged, explanation, (await PersistAsync()).LastError);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\0\0\0\0")]
    [InlineData("null")]
    [InlineData("""{"format":1,"version":1,"state":{"title":"half""")]
    public async Task A_damaged_file_gives_way_to_the_last_good_copy(string damaged)
    {
        using var folder = new TemporaryFolder();
        var files = new FileStorage(folder.Path);
        await files.WriteAsync(Options.Key, Encoding.UTF8.GetBytes(Format1));
        await files.WriteAsync(Options.Key, Encoding.UTF8.GetBytes(damaged));

        await using var saving = await Notebook.PersistAsync(files, Options);

        Assert.Equal(("Café notes", PersistenceFailure.Damaged), (Notebook.Title, saving.LastError?.Failure));
        Assert.Equal(damaged, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path, "*.damaged-*"))));
        Assert.Equal(Format1, File.ReadAllText(files.GetPath(Options.Key)));
    }

    private async Task AssertLoadsAsync(byte[] data)
    {
        Storage.Items[FakeStorage.Key] = data;

        await PersistAsync();

        Assert.Empty(Reported);
        Assert.Equal(("Café notes", 3, DayOfWeek.Friday, new Address("1 High Street", "Oslo")), (Notebook.Title, Notebook.Count, Notebook.Day, Notebook.Owner));
        Assert.Equal((true, "first", 2.50m), (Notebook.Cover.IsOpen, Assert.Single(Notebook.Pages).Text, Notebook.Prices["Tea"]));
    }
}
