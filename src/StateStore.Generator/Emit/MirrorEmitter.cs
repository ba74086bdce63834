using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>Writes a member that stands for a user's method, with that method's documentation, attributes and nullable context.</summary>
internal static class MirrorEmitter
{
    private static readonly char[] LineBreaks = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    public static void Write(SourceWriter writer, MethodModel method, string defaultSummary, IEnumerable<string> attributes, string declaration, string body, bool isProperty = false)
    {
        writer.Separate();
        if (method.IsNullableOblivious)
        {
            writer.Line("#nullable disable");
        }

        WriteDocumentation(writer, method.Documentation ?? $"<summary>{defaultSummary}</summary>");
        foreach (var attribute in method.Attributes.Select(attribute => $"[{attribute}]").Concat(attributes))
        {
            writer.Line(attribute);
        }

        if (isProperty)
        {
            writer.Open(declaration);
            writer.Line($"{Code.NoFrame} get => {body};");
            writer.Close();
        }
        else
        {
            writer.Line($"{declaration} =>");
            writer.IndentedLine($"{body};");
        }

        if (method.IsNullableOblivious)
        {
            writer.Line("#nullable enable");
        }
    }

    public static IEnumerable<string> ReturnAttributes(MethodModel method) => method.ReturnAttributes.Select(attribute => $"[return: {attribute}]");

    private static void WriteDocumentation(SourceWriter writer, string xml)
    {
        var lines = xml.Split(LineBreaks).Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        var margin = lines.Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        foreach (var line in lines)
        {
            writer.Line("/// " + line.Substring(margin));
        }
    }
}
