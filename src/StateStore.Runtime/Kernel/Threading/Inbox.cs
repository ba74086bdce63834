namespace StateStore;

/// <summary>Work for the holder of a scope's gate, from a thread that can't safely wait for that gate now.</summary>
internal interface IScopeMessage
{
    /// <summary>Called with the recipient's gate held. Runs no user code.</summary>
    void Receive(ThreadState thread);
}

/// <summary>The messages waiting for a scope. Anyone may add; whoever takes the gate drains it first.</summary>
internal struct Inbox
{
    private Letter? _newest;

    public bool IsEmpty => Volatile.Read(ref _newest) is null;

    /// <returns>Whether the inbox was empty, which makes the sender responsible for having it drained.</returns>
    public bool Add(ScopeMember recipient, IScopeMessage message, int round)
    {
        var letter = new Letter(recipient, message, round);
        Letter? older;
        do
        {
            letter.Next = older = Volatile.Read(ref _newest);
        }
        while (Interlocked.CompareExchange(ref _newest, letter, older) != older);

        return older is null;
    }

    public void Drain(ThreadState thread, StoreScope scope)
    {
        scope.AssertHeld();
        Letter? oldest = null;
        for (var letter = Interlocked.Exchange(ref _newest, null); letter is not null;)
        {
            (letter.Next, oldest, letter) = (oldest, letter, letter.Next);
        }

        var ownRound = thread.Round;
        for (var letter = oldest; letter is not null; letter = letter.Next)
        {
            // The sender's round carries over, so a loop of listeners is found even when it spans scopes.
            thread.Round = letter.Round;
            if (letter.Recipient.Scope == scope)
            {
                letter.Message.Receive(thread);
            }
            else
            {
                thread.Send(letter.Recipient, letter.Message);
                thread.Notify(letter.Recipient.Scope);
            }
        }

        thread.Round = ownRound;
    }

    private sealed class Letter(ScopeMember recipient, IScopeMessage message, int round)
    {
        public int Round => round;

        public ScopeMember Recipient => recipient;

        public IScopeMessage Message => message;

        public Letter? Next { get; set; }
    }
}
