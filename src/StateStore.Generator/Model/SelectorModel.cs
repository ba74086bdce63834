namespace StateStore.Generator.Model;

/// <summary>A selector: its name, the method that computes it, the partial property if the user declared one, and the code for its comparer if it has one.</summary>
internal sealed record SelectorModel(string Name, string DescriptorName, MethodModel Method, PropertyModel? Declared, string? Comparer)
{
    public bool IsProperty => Method.Parameters.Count == 0 && !Method.IsGeneric;

    public string Type => Declared?.Type ?? Method.ReturnType;
}
