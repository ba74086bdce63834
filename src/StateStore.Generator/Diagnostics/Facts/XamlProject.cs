using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>Tells the projects that can have bindings. Elsewhere, rules about those would only be noise.</summary>
internal static class XamlProject
{
    private static readonly string[] Bindings = ["System.Windows.Data.Binding", "Avalonia.AvaloniaObject", "Microsoft.UI.Xaml.Data.Binding", "Microsoft.Maui.Controls.Binding"];

    public static bool Is(Compilation compilation) => Bindings.Any(name => !compilation.GetTypesByMetadataName(name).IsEmpty);
}
