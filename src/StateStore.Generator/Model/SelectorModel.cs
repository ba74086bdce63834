namespace StateStore.Generator.Model;

/// <summary>A selector: its name, the method that computes it, and the partial property if the user declared one.</summary>
internal sealed record SelectorModel(string Name, string DescriptorName, MethodModel Method, PropertyModel? Declared)
{
    public bool IsProperty => Method.Parameters.Count == 0 && !Method.IsGeneric;

    public string Type => Declared?.Type ?? Method.ReturnType;
}
