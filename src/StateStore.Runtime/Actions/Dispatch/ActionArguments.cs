using System.Collections;

namespace StateStore;

/// <summary>The arguments of one call, by position or name. An async action's cancellation token is not among them.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "They are arguments first, and a collection second.")]
public sealed class ActionArguments : IReadOnlyList<object?>
{
    private readonly ActionContext _call;

    internal ActionArguments(ActionContext call) => _call = call;

    /// <inheritdoc/>
    public int Count => Parameters.Length;

    internal ActionContext Call => _call;

    private ActionParameter[] Parameters => _call.Definition.Parameters;

    /// <summary>The argument at a position. Secret ones are given as they are: check <see cref="IsSecret"/> before showing one.</summary>
    /// <exception cref="ArgumentException">The value set is not of the parameter's type.</exception>
    public object? this[int index]
    {
        get => _call.GetArgument(Checked(index));
        set
        {
            if (!_call.TrySetArgument(Checked(index), value))
            {
                throw new ArgumentException($"{Describe(index)}, so it can't be {Boxed.DescribeType(value)}.", nameof(value));
            }
        }
    }

    /// <summary>The argument of a parameter.</summary>
    /// <exception cref="ArgumentException">There is no such parameter, or the value set is not of its type.</exception>
    public object? this[string name]
    {
        get => this[IndexOf(name)];
        set => this[IndexOf(name)] = value;
    }

    /// <summary>The argument at a position, in its own type or one it derives from.</summary>
    /// <exception cref="InvalidCastException">It is of another type.</exception>
    public T Get<T>(int index)
    {
        T value = default!;
        return Boxed.TryUnbox(this[index], ref value) ? value : throw new InvalidCastException($"{Describe(index)}, not a {typeof(T)}.");
    }

    /// <summary>The argument of a parameter, in its own type or one it derives from.</summary>
    /// <exception cref="InvalidCastException">It is of another type.</exception>
    public T Get<T>(string name) => Get<T>(IndexOf(name));

    /// <summary>The name of the parameter at a position.</summary>
    public string NameAt(int index) => Parameters[Checked(index)].Name;

    /// <summary>Whether the parameter at a position is marked <see cref="SecretAttribute"/>.</summary>
    public bool IsSecret(int index) => Parameters[Checked(index)].IsSecret;

    /// <inheritdoc/>
    public IEnumerator<object?> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string Describe(int index) => $"The parameter '{Parameters[index].Name}' of {_call} is a {Parameters[index].Type}";

    private int Checked(int index) => (uint)index < (uint)Count ? index : throw new ArgumentOutOfRangeException(nameof(index), index, $"{_call} has {Count} arguments.");

    private int IndexOf(string name) => Array.FindIndex(Parameters, parameter => parameter.Name == name) is >= 0 and var index
        ? index
        : throw new ArgumentException(
            $"{_call} has no parameter '{name}'. It has: {(Count == 0 ? "none" : string.Join(", ", Array.ConvertAll(Parameters, parameter => parameter.Name)))}.",
            nameof(name));
}
