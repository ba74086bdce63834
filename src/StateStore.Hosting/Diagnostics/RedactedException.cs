namespace StateStore.Hosting;

/// <summary>Stands in a log for an error whose message may quote a secret argument. It keeps the type's name and the stack.</summary>
internal sealed class RedactedException : Exception
{
    private RedactedException(Exception original)
        : base($"{original.GetType()} was thrown. Its message is left out, since it may quote a [Secret] argument.") => StackTrace = original.StackTrace;

    public override string? StackTrace { get; }

    public static Exception IfSecret(Exception error) => SecretErrors.MayHoldSecret(error) ? new RedactedException(error) : error;
}
