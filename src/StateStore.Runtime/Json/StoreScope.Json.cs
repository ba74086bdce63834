using System.Text.Json.Serialization.Metadata;

namespace StateStore;

public sealed partial class StoreScope
{
    /// <summary>
    /// The app's <c>JsonSerializerContext</c>, for state and arguments of types that are not built in.
    /// The default is the parent's, and failing that the one of <see cref="Default"/>.
    /// </summary>
    /// <remarks>
    /// A generic store that no other store holds, such as a <c>StoreValue&lt;Todo&gt;</c> on its own, also needs it for a type argument that is a collection,
    /// or a store that a load has to construct. A store inside one of the context's types is written with its transient state, and without its secrets.
    /// </remarks>
    public IJsonTypeInfoResolver? JsonContext
    {
        get => field ?? (this == Default ? null : (Parent ?? Default).JsonContext);
        set;
    }
}
