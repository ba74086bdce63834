namespace StateStore;

/// <summary>A value of a merge's result: either finished JSON, or an array or object of further ones.</summary>
internal sealed class Merged
{
    public ReadOnlyMemory<byte> Json { get; init; }

    public List<(string? Name, Merged Value)>? Children { get; init; }

    public bool IsArray { get; init; }

    /// <summary>Whether it has the changes of both sides.</summary>
    public bool IsOfBoth { get; init; }

    /// <summary>The groups of places, of either side, whose home it is.</summary>
    public List<JsonPlace[]>? HomeOf { get; set; }

    /// <summary>The group whose object it repeats.</summary>
    public JsonPlace[]? Repeats { get; set; }

    /// <summary>One side's value as it is.</summary>
    public static Merged Of(Part part) => (part.HasShared
        ? new Merged { IsArray = part.IsArray, Children = part.Children.ConvertAll(child => (child.Name, Of(child))) }
        : new Merged { Json = part.Memory }).StandingFor(part, isChosen: true);

    /// <param name="part">A value that went into it.</param>
    /// <param name="isChosen">Whether that side decides which object the place refers to.</param>
    public Merged StandingFor(Part part, bool isChosen)
    {
        if (part.IsReference)
        {
            Repeats = isChosen ? part.Group : Repeats;
        }
        else if (part.Group is { } group)
        {
            (HomeOf ??= []).Add(group);
        }

        return this;
    }
}
