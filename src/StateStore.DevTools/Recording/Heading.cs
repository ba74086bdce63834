namespace StateStore.DevTools;

/// <summary>What an entry is called, and what its action says.</summary>
/// <param name="Name">What the filter sees.</param>
/// <param name="Phase">What follows the name in brackets, if anything.</param>
/// <param name="Arguments">The arguments as a JSON object, if there are any.</param>
/// <param name="Error">Why it failed, if it did.</param>
internal sealed record Heading(string Name, string? Phase = null, byte[]? Arguments = null, string? Error = null)
{
    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("type", Phase is null ? Name : $"{Name} ({Phase})");
        if (Arguments is not null)
        {
            writer.WriteRaw("args", Arguments);
        }

        if (Error is not null)
        {
            writer.WriteString("error", Error);
        }
    }
}
