using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace StateStore.Generator.Tests.Behavior;

public partial class SignatureTests
{
    private readonly Calculator _store = new();

    [Fact]
    public void Each_overload_reaches_its_own_method()
    {
        Assert.Equal("none", _store.Actions.Pick());
        Assert.Equal("int 1", _store.Actions.Pick(1));
        Assert.Equal("long 1", _store.Actions.Pick(1L));
        Assert.Equal("Char a", _store.Actions.Pick('a'));
        Assert.Equal("params a,b", _store.Actions.Pick("a", "b"));
    }

    [Fact]
    public void Arguments_keep_their_order_beyond_the_seventh() => Assert.Equal("123456789", _store.Actions.Nine(1, 2, 3, 4, 5, 6, 7, 8, 9));

#pragma warning disable STORE201 // The direct call gives the defaults to compare with.
    [Fact]
    public void Defaults_of_every_constant_type_are_the_methods_own() => Assert.Equal(_store.Defaults(), _store.Actions.Defaults());
#pragma warning restore STORE201

    [Fact]
    public void A_default_of_negative_zero_keeps_its_sign() => Assert.True(double.IsNegative(_store.Actions.Zero()));

    [Fact]
    public void Caller_information_describes_the_caller_of_the_dispatcher() =>
        Assert.Equal(nameof(Caller_information_describes_the_caller_of_the_dispatcher), _store.Actions.Caller());

    [Fact]
    public void Keywords_work_as_names()
    {
        _store.Actions.@checked(@int: 3);

        Assert.Equal(3, _store.@class);
    }

    [Fact]
    public async Task A_token_in_the_middle_is_optional_and_is_honored()
    {
        using var source = new CancellationTokenSource();
        Assert.Equal("a1", await _store.Actions.Join(Task.FromResult("a")));

        var waiting = _store.Actions.Join(new TaskCompletionSource<string>().Task, source.Token);
        await source.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await waiting);
    }

    [Fact]
    public async Task Leaving_out_the_token_never_reaches_another_overload() => Assert.Equal("page 1", await _store.Actions.Page());

    [Fact]
    public void A_generic_action_is_a_transaction()
    {
        Assert.Throws<FormatException>(_store.Actions.WriteAndThrow<FormatException>);

        Assert.Equal(0, _store.@class);
    }

    [Fact]
    public void Options_reach_the_runtime()
    {
        Assert.Throws<FormatException>(_store.Actions.WriteAndKeep);

        Assert.Equal(1, _store.@class);
    }

    [Fact]
    public void Method_groups_make_equal_delegates() => Assert.Equal<Action>(_store.Actions.WriteAndKeep, _store.Actions.WriteAndKeep);

    [Store]
    private sealed partial class Calculator
    {
        public partial int @class { get; private set; }

        public partial object? Last { get; private set; }

        [Action]
        public object?[] Defaults(
            bool a = true, char b = '\'', string c = "\"\\\n\u2028{0}", sbyte d = sbyte.MinValue, byte e = byte.MaxValue, short f = -1, ushort g = 1,
            int h = int.MinValue, uint i = uint.MaxValue, long j = long.MinValue, ulong k = ulong.MaxValue, nint l = -1, nuint m = 1,
            float n = 0.1f, float o = float.NaN, double p = double.Epsilon, double q = double.NegativeInfinity, decimal r = -1.10m,
            DayOfWeek s = DayOfWeek.Friday, DayOfWeek? t = (DayOfWeek)(-3), FileShare u = FileShare.Read | FileShare.Delete,
            int? v = null, long? w = 2, Guid x = default, string? y = null) =>
            Remember<object?[]>([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y]);

        [Action] private double Zero(double value = -0.0) => Remember(value);

        [Action] private string Pick() => Remember("none");

        [Action] private string Pick(int value) => Remember($"int {value}");

        [Action] private string Pick(long value) => Remember($"long {value}");

        [Action] private string Pick<T>(T value) => Remember($"{typeof(T).Name} {value}");

        [Action] private string Pick(params string[] values) => Remember($"params {string.Join(',', values)}");

        [Action] private string Nine(int a, int b, int c, int d, int e, int f, int g, int h, in int i) => Remember($"{a}{b}{c}{d}{e}{f}{g}{h}{i}");

        [Action] private string Caller([CallerMemberName] string name = "") => Remember(name);

        [Action] private void @checked(int @int) => @class = @int;

        [Action]
        [SuppressMessage("Design", "CA1068", Justification = "The token's place is what is tested.")]
        private async ValueTask<string> Join(Task<string> text, CancellationToken cancel = default, int number = 1) => Remember(await text.WaitAsync(cancel) + number);

        [Action] private Task<string> Page(int number = 1, CancellationToken cancel = default) => Task.FromResult(Remember($"page {number}")).WaitAsync(cancel);

        [Action] private Task<string> Page(object first, object second) => Task.FromResult(Remember($"{first}{second}"));

        [Action]
        private void WriteAndThrow<TException>()
            where TException : Exception, new()
        {
            @class = 1;
            throw new TException();
        }

#pragma warning disable STORE201 // Going through Actions would roll the write back before this action could keep it.
        [Action(OnError = OnError.Keep)] private void WriteAndKeep() => WriteAndThrow<FormatException>();
#pragma warning restore STORE201

        private T Remember<T>(T value)
        {
            Last = value;
            return value;
        }
    }
}
