namespace StateStore.Tests;

public partial class StackTraceTests : ScopedTest
{
    [Fact]
    public void An_action_shows_its_method_and_then_the_caller() => AssertFrames(() => New<Faulty>().Actions.Pay(), "Faulty.Pay");

    [Fact]
    public void A_selector_shows_its_method_and_then_the_caller()
    {
        AssertFrames(() => _ = New<Faulty>().Total, "Faulty.GetTotal");
        AssertFrames(() => _ = New<Faulty>().Share(2), "Faulty.GetShare");
    }

    [Fact]
    public void A_hook_shows_its_method_and_then_the_caller() => AssertFrames(() => New<Faulty>().Amount = 1, "Faulty.OnAmountChanged");

    [Fact]
    public void Middleware_adds_only_its_own_frames()
    {
        Scope.Use((context, next) => next(context));

        AssertFrames(() => New<Faulty>().Actions.Pay(), "Faulty.Pay");
    }

    [Fact]
    public void An_async_action_shows_its_method_and_then_the_caller() => AssertFrames(() => New<Faulty>().Actions.Send().GetAwaiter().GetResult(), "Faulty.Send");

    private static void AssertFrames(Action call, params string[] expected)
    {
        var frames = Assert.Throws<PlannedException>(call).StackTrace!.Split('\n')
            .Where(line => line.TrimStart().StartsWith("at ", StringComparison.Ordinal))
            .Select(line => line.Trim()[3..].Split('(')[0].Replace("StateStore.Tests.StackTraceTests.", "", StringComparison.Ordinal))
            .TakeWhile(frame => !frame.Contains("_and_then_the_caller>", StringComparison.Ordinal) && !frame.Contains("_own_frames>", StringComparison.Ordinal));

        Assert.Equal(string.Join('\n', expected), string.Join('\n', frames));
    }

    [Store]
    public partial class Faulty
    {
        public partial int Amount { get; set; }

        [Selector] private int GetTotal() => throw new PlannedException($"{Amount}");

        [Selector] private int GetShare(int people) => throw new PlannedException($"{Amount / people}");

        [Action] private void Pay() => throw new PlannedException($"{Amount}");

        [Action]
        private async Task Send()
        {
            await Task.CompletedTask;
            throw new PlannedException($"{Amount}");
        }

        partial void OnAmountChanged(int value) => throw new PlannedException($"{Amount}");
    }
}
