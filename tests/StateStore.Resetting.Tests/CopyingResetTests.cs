namespace StateStore.Resetting.Tests;

public sealed partial class CopyingResetTests
{
    [Fact]
    public void A_store_that_refuses_a_reset_takes_the_state_of_a_new_one_and_keeps_its_collections()
    {
        var deck = new Deck(2);
        var (cards, calls) = (deck.Cards, 0);
        (deck.Code, cards[0]) = ("secret", 9);
        using var watch = deck.Watch(_ => calls++);
        Assert.Throws<InvalidOperationException>(deck.ResetState);

        deck.ResetState(() => new Deck(3));

        Assert.Equal([0, 1, 2], cards);
        Assert.Equal(("", 1), (deck.Code, calls));
    }

    [Fact]
    public void A_function_that_constructs_no_such_store_changes_nothing()
    {
        var (deck, existing) = (new Deck(1), new Deck(2));

        Assert.All<Func<IStore>>(
            [() => existing, () => deck, () => new StoreValue<int>(0), () => null!],
            create => Assert.Contains("must construct a new", Assert.Throws<InvalidOperationException>(() => deck.ResetState(create)).Message));
        Assert.Equal([0], deck.Cards);
    }

    [Store]
    public sealed partial class Deck
    {
        public Deck(int size) => Cards.AddRange(Enumerable.Range(0, size));

        public partial StoreList<int> Cards { get; } = [];

        [Secret]
        public partial string Code { get; set; } = "";
    }
}
