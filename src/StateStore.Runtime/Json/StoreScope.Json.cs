using System.Text.Json.Serialization.Metadata;

namespace StateStore;

public sealed partial class StoreScope
{
    /// <summary>
    /// The app's <c>JsonSerializerContext</c>, for state and arguments of types that are not built in.
    /// The default is the parent's, and failing that the one of <see cref="Default"/>.
    /// </summary>
    public IJsonTypeInfoResolver? JsonContext
    {
        get => field ?? (this == Default ? null : (Parent ?? Default).JsonContext);
        set;
    }
}
