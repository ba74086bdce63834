using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace StateStore.Persistence.Tests;

public sealed class SavingTests : PersistenceFixture
{
    [Fact]
    public async Task Changes_are_saved_together_once_the_state_rests()
    {
        await PersistAsync();

        Notebook.Count = 1;
        Advance(200);
        Notebook.Cover.Text = "front";
        Advance(249);
        Assert.Null(Storage.Text);
        Advance(1);

        Assert.Equal((1, 1, "front"), (Storage.WriteAttempts, (int)SavedState["count"]!, (string?)SavedState["cover"]!["text"]));
    }

    [Fact]
    public async Task An_origin_can_keep_its_writes_from_starting_a_save()
    {
        await PersistAsync();

        Scope.Batch(new ChangeOrigin("Peer") { TriggersSave = false }, () => Notebook.Count = 1);
        Advance(10_000);
        Assert.Null(Storage.Text);

        Scope.Batch(new ChangeOrigin("Peer"), () => Notebook.Cover.Text = "front");
        Advance(250);
        Assert.Equal(1, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task Changes_that_never_rest_are_saved_at_the_longest_delay()
    {
        await PersistAsync(Options with { MaxDelay = TimeSpan.FromSeconds(1) });

        for (var i = 0; i < 25; i++)
        {
            Notebook.Count++;
            Advance(100);
        }

        Assert.Equal((2, 20), (Storage.WriteAttempts, (int)SavedState["count"]!));
    }

    [Fact]
    public async Task Disposing_saves_what_is_left_and_then_stops()
    {
        var saving = await PersistAsync();
        Notebook.Count = 1;

        await saving.DisposeAsync();
        Notebook.Count = 2;
        Advance(10_000);

        Assert.Equal(1, (int)SavedState["count"]!);
        Assert.Null(Notebook.GetPersistence());
        Assert.Null(Storage.ChangedElsewhere);
        await Assert.ThrowsAsync<ObjectDisposedException>(() => saving.FlushAsync());
    }

    [Fact]
    public async Task Disposing_the_scope_saves_even_changes_whose_notifications_are_held()
    {
        await PersistAsync();
        Scope.HoldNotifications();
        Notebook.Count = 1;

        Scope.Dispose();

        Assert.Equal(1, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task A_flush_inside_a_transaction_saves_only_what_commits()
    {
        var saving = await PersistAsync();
        Notebook.Count = 1;
        var flush = Task.CompletedTask;

        Assert.Throws<IOException>(() => Scope.Batch(() =>
        {
            Notebook.Count = 2;
            flush = saving.FlushAsync();
            throw new IOException();
        }));
        await flush;

        Assert.Equal(1, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task A_change_during_a_save_is_saved_by_the_next()
    {
        var saving = await PersistAsync();
        var write = new TaskCompletionSource();
        Storage.WriteDelay = write.Task;
        Notebook.Count = 1;
        var first = saving.FlushAsync();

        Notebook.Count = 2;
        write.SetResult();
        await first;
        Assert.True(saving.HasUnsavedChanges);
        await saving.FlushAsync();

        Assert.Equal(2, (int)SavedState["count"]!);
    }

    [Fact]
    public async Task A_failed_save_is_reported_once_and_retried_with_growing_pauses()
    {
        var saving = await PersistAsync();
        Storage.WriteDelay = Failure();
        Notebook.Count = 1;

        Advance(250);
        Advance(1000);
        Notebook.Count = 2;
        Advance(1999);
        Assert.Equal(2, Storage.WriteAttempts);
        AssertFailure(PersistenceFailure.Storage, "The disk is full", saving.LastError);
        Storage.WriteDelay = Task.CompletedTask;
        Advance(1);

        Assert.Equal((2, false, null), ((int)SavedState["count"]!, saving.HasUnsavedChanges, saving.LastError));
        Assert.Single(Reported);
    }

    [Fact]
    public async Task The_pauses_start_again_from_the_shortest_after_a_save_that_works()
    {
        await PersistAsync();

        for (var count = 1; count <= 2; count++)
        {
            (Storage.WriteDelay, Notebook.Count) = (Failure(), count);
            Advance(250);
            Storage.WriteDelay = Task.CompletedTask;
            Advance(1000);

            Assert.Equal(count, (int)SavedState["count"]!);
        }
    }

    [Fact]
    public async Task Changes_that_cancel_out_write_nothing()
    {
        var saving = await PersistAsync();
        Notebook.Count = 1;
        await saving.FlushAsync();

        Notebook.Count = 2;
        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal((1, false), (Storage.WriteAttempts, saving.HasUnsavedChanges));
    }

    [Fact]
    public async Task A_failed_flush_or_last_save_is_thrown_to_its_caller()
    {
        var saving = await PersistAsync();
        Storage.WriteDelay = Failure();
        Notebook.Count = 1;

        await Assert.ThrowsAsync<PersistenceException>(() => saving.FlushAsync());
        await Assert.ThrowsAsync<PersistenceException>(() => saving.DisposeAsync().AsTask());

        Assert.Equal(1, Notebook.Count);
        Assert.Empty(Reported);
    }

    [Fact]
    public async Task The_status_is_tracked()
    {
        var saving = await PersistAsync();
        List<(bool Unsaved, bool Saving)> seen = [];
        Scope.Watch(() => (saving.HasUnsavedChanges, saving.IsSaving), seen.Add);

        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal([(true, false), (true, true), (false, false)], seen);
    }

    [Fact]
    public async Task The_status_is_announced_to_bindings()
    {
        var read = new TaskCompletionSource();
        (Storage.ReadDelay, Storage.WriteDelay) = (read.Task, Failure());
        var saving = Notebook.Persist(Storage, Options);
        ConcurrentQueue<string?> seen = [];
        ((INotifyPropertyChanged)saving).PropertyChanged += (_, args) => seen.Enqueue(args.PropertyName);

        read.SetResult();
        await Notebook.InitializeAsync();
        Notebook.Count = 1;
        await Assert.ThrowsAsync<PersistenceException>(() => saving.FlushAsync());
        await Scope.WhenIdleAsync();

        Assert.Equal(["IsLoaded", "HasUnsavedChanges", "IsSaving", "IsSaving", "LastError"], seen);
    }

    [Fact]
    public async Task Transient_secret_and_excluded_state_is_not_saved_and_causes_no_save()
    {
        Notebook.Pages.Add(new Page());
        var saving = await PersistAsync(Options with { Exclude = ["/title", "/pages/*/isOpen"] });

        (Notebook.Scroll, Notebook.Password, Notebook.Title, Notebook.Pages[0].IsOpen) = (1, "hunter2", "draft", true);
        Assert.False(saving.HasUnsavedChanges);
        Notebook.Count = 1;
        await saving.FlushAsync();

        Assert.Equal(["count", "day", "owner", "cover", "pages", "prices"], SavedState.AsObject().Select(property => property.Key));
        Assert.Equal("""[{"text":""}]""", SavedState["pages"]!.ToJsonString());
    }

    [Fact]
    public async Task Clearing_drops_the_waiting_save_and_a_later_change_saves_again()
    {
        Storage.Text = Saved("""{"title":"kept","future":1}""");
        var saving = await PersistAsync();
        Notebook.Count = 1;

        await saving.ClearAsync();
        Advance(10_000);
        Assert.Null(Storage.Text);
        Notebook.Count = 2;
        Advance(250);

        Assert.Equal(("kept", null), ((string?)SavedState["title"], SavedState["future"]));
    }

    [Fact]
    public async Task State_too_large_to_load_again_is_not_saved()
    {
        var stored = Storage.Text = Saved("{}");
        var saving = await PersistAsync(Options with { Json = new() { MaxBytes = 1000 } });
        Notebook.Title = new string('x', 1000);

        AssertFailure(PersistenceFailure.Refused, "1000 bytes", await Record.ExceptionAsync(() => saving.FlushAsync()));
        Assert.Equal(stored, Storage.Text);
        Notebook.Title = "short";
        Advance(250);

        Assert.Equal("short", (string?)SavedState["title"]);
    }

    [Fact]
    public async Task Writes_from_many_threads_all_reach_the_storage()
    {
        var saving = await PersistAsync(Options with { Debounce = TimeSpan.Zero });

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            for (var i = 0; i < 100; i++)
            {
                var count = Scope.Batch(() => ++Notebook.Count);
                await saving.FlushAsync();
                Assert.InRange((int)SavedState["count"]!, count, 400);
            }
        })));

        Assert.Empty(Reported);
    }

    [Fact]
    public void A_store_is_collected_once_its_persistence_is_disposed()
    {
        var store = PersistAndDispose();

        GC.Collect();

        Assert.False(store.IsAlive);
    }

    [Fact]
    public void Mistaken_options_are_refused_at_once()
    {
        PersistOptions[] mistaken =
        [
            Options with { Key = " " },
            Options with { Version = 0 },
            Options with { Debounce = TimeSpan.FromSeconds(-1) },
            Options with { Exclude = ["title"] },
            Options with { Exclude = ["/missing"] },
            new() { Key = "k", Version = 2, Migrations = { [3] = _ => { } } },
        ];

        Assert.All(mistaken, options => Assert.ThrowsAny<ArgumentException>(() => Notebook.Persist(Storage, options)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference PersistAndDispose()
    {
        var page = Scope.Create(() => new Page());
        Scope.Stores.Remove(page);
        Assert.True(page.Persist(Storage, Options).DisposeAsync().AsTask().IsCompletedSuccessfully);
        return new WeakReference(page);
    }
}
