namespace StateStore.Blazor;

/// <summary>A layout that renders again when state that it read changes. Use it in place of <see cref="LayoutComponentBase"/>.</summary>
public abstract class StoreLayoutComponent : StoreComponent
{
    /// <summary>The content to show inside the layout.</summary>
    [Parameter]
    public RenderFragment? Body { get; set; }

    /// <inheritdoc/>
    // A layout is given to Blazor as a plain Type, so the trimmer can't tell that Blazor will look for these members.
    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(StoreLayoutComponent))]
    public override Task SetParametersAsync(ParameterView parameters) => base.SetParametersAsync(parameters);
}
