using MudBlazor;

namespace Orders.Client.Layout;

internal static class Look
{
    public static MudTheme Theme { get; } = new()
    {
        PaletteLight = new PaletteLight { Primary = "#7a4a2b", Secondary = "#d9622b", AppbarBackground = "#33241b", Background = "#f7f3ee", Success = "#2e7d4f", Info = "#2f6fa8", Warning = "#b26a00" },
        LayoutProperties = new() { DefaultBorderRadius = "8px" },
        Typography = new()
        {
            Default = new DefaultTypography { FontFamily = ["system-ui", "Segoe UI", "Helvetica", "Arial", "sans-serif"] },
            Button = new ButtonTypography { TextTransform = "none" },
        },
    };
}
