namespace StateStore.Analyzers.Tests.Staleness;

public class AsyncCallbackTests
{
    [Fact]
    public Task Async_functions_are_reported_but_listeners_and_started_actions_are_not() => Check.Diagnostics("""
        [Store] partial class Shop
        {
            public partial int Count { get; set; }
            [Action] async Task Load() => Count = await Task.FromResult(1);

            static async void Later() => await Task.Yield();

            static async Task Use(Shop shop, StoreScope scope)
            {
                using var effect = scope.Effect({|STORE110:async () => await Task.Delay(shop.Count)|});
                using var group = scope.Effect({|STORE110:Later|});
                using var watch = shop.Watch({|STORE110:async s => await Task.FromResult(s.Count)|}, _ => { });
                await scope.Select({|STORE110:async () => await Task.FromResult(shop.Count)|}).Value;
                await scope.Batch({|STORE110:async () => await Task.Yield()|});
                scope.Batch(new ChangeOrigin("import"), {|STORE110:async () => await Task.Yield()|});
                using var tracker = new ReadTracker(scope, async () => await Task.Yield());
                tracker.Track({|STORE110:async () => await Task.Delay(shop.Count)|});
                tracker.TrackMore({|STORE110:Later|});

                using var listener = shop.Watch(s => s.Count, async count => await Task.Delay(count));
                using var starter = scope.Effect(() => shop.Actions.Load());
                await shop.OutsideAsync(async () => await Task.Yield());
                await scope.BatchAsync(async () => await Task.Yield());
                await Task.WhenAll(new[] { 1 }.Select(async delay => await Task.Delay(delay)));
            }
        }
        """);
}
