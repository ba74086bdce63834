using System.ComponentModel;

namespace StateStore.CompilerServices;

/// <summary>The members of one store class, with those it inherits. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StoreShape
{
    private readonly StoreShape? _base;
    private readonly ActionDefinition[] _ownActions;
    private readonly Action<IStore, PropertyChangedEventArgs>? _raisePropertyChanged;

    /// <summary>Describes a class by its own members. They are numbered here, so a base in another assembly can gain members without a rebuild.</summary>
    protected StoreShape(string name, StoreShape? baseShape, StateProperty[] properties, SelectorProperty[] selectors, ActionDefinition[] actions)
    {
        Name = name;
        _base = baseShape;
        _ownActions = actions;
        (_raisePropertyChanged, OnSourceCreated) = (baseShape?.RaisePropertyChanged, baseShape?.OnSourceCreated);
        Middleware = baseShape?.Middleware ?? [];
        Members = [.. baseShape?.Members ?? [], .. properties, .. selectors];
        NodeProperties = [.. baseShape?.NodeProperties ?? [], .. Array.FindAll(properties, property => property.CanHoldNode)];
        for (var i = baseShape?.MemberCount ?? 0; i < Members.Length; i++)
        {
            Members[i].Index = i;
        }

        foreach (var action in actions)
        {
            action.StoreName = name;
        }
    }

    /// <summary>The middleware named on the class and its bases, base first. Setting it adds to what is inherited.</summary>
    public MiddlewareSource[] Middleware { get; init => field = [.. field, .. value]; } = [];

    /// <summary>Raises the <c>PropertyChanged</c> event that the class already has, if it has one.</summary>
    public Action<IStore, PropertyChangedEventArgs>? RaisePropertyChanged
    {
        get => _raisePropertyChanged;
        init => (_raisePropertyChanged, OnSourceCreated) = (value, value is null ? null : PropertyAnnouncer.OnSourceCreated);
    }

    /// <summary>The names of the class's own generic actions, which have a definition for each set of type arguments and so can't be listed.</summary>
    public string[] GenericActionNames { get; init; } = [];

    internal string Name { get; }

    internal IEnumerable<string> ActionNames => (_base?.ActionNames ?? []).Union(_ownActions.Select(action => action.Name)).Union(GenericActionNames);

    /// <summary>All state and selector properties by index, hidden ones included.</summary>
    internal StoreMember[] Members { get; }

    internal int MemberCount => Members.Length;

    /// <summary>The properties whose type allows them to hold a store or tracked collection.</summary>
    internal StateProperty[] NodeProperties { get; }

    /// <summary>Goes with <see cref="RaisePropertyChanged"/>. As a delegate, it keeps binding out of apps whose stores have no event of their own.</summary>
    internal Action<StoreNode, StoreMember>? OnSourceCreated { get; private init; }

    /// <summary>The actions, base first. One that a derived class declares again is listed once.</summary>
    internal ActionDefinition[] Actions => field ??=
        [.. Array.FindAll(_base?.Actions ?? [], inherited => !Array.Exists(_ownActions, inherited.HasSameSignature)), .. _ownActions];

    /// <summary>The class as JSON. Only JSON code asks for it, so an app without any is trimmed of all that it leads to.</summary>
    internal StoreLayout Layout => field ??= new(this, DescribeJsonWithBases(new()));

    /// <summary>Describes the class's own members whose JSON needs more than the defaults.</summary>
    protected virtual void DescribeJson(JsonMembers json)
    {
    }

    private JsonMembers DescribeJsonWithBases(JsonMembers json)
    {
        _base?.DescribeJsonWithBases(json);
        DescribeJson(json);
        return json;
    }
}
