using System.Text.Json.Serialization;

namespace Compatibility.Stores;

/// <summary>A hierarchy that a load has to construct, from state, a default and a service.</summary>
[Store]
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Dog), "dog")]
[JsonDerivedType(typeof(Cat), 2)]
public abstract partial class Pet(string name)
{
    public partial string Name { get; } = name;
}

[Store]
public sealed partial class Dog(string name, Address kennel) : Pet(name)
{
    public override string ToString() => $"{Name} of {kennel.City}";
}

[Store]
public sealed partial class Cat(string name, int lives = 9) : Pet(name)
{
    public partial int Lives { get; } = lives;

    public override string ToString() => $"{Name} with {Lives} lives";
}
