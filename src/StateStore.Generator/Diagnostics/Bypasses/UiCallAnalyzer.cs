using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StateStore.Generator.Diagnostics.Facts;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Bypasses;

/// <summary>Finds calls into a UI framework that work only outside a transaction.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UiCallAnalyzer() : StoreAnalyzer(Rule)
{
    private const string InAction = "In an async action, write 'await this.OutsideAsync(() => ...)'";
    private const string InListener = "Write '_ = store.OutsideAsync(() => ...)'";
    private const string Frozen = "so bindings, commands and other actions are frozen until it returns";

    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.NeedsOutside,
        "A UI call needs OutsideAsync",
        "{0} calls '{1}', which {2}. {3} around the call.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly ILookup<string, string> MessageLoops = ByMethod(
        ("System.Windows.Application", ["Run"]),
        ("System.Windows.Window", ["ShowDialog"]),
        ("System.Windows.MessageBox", ["Show"]),
        ("System.Windows.DragDrop", ["DoDragDrop"]),
        ("System.Windows.Controls.PrintDialog", ["ShowDialog"]),
        ("System.Windows.Threading.Dispatcher", ["PushFrame", "Run"]),
        ("Microsoft.Win32.CommonDialog", ["ShowDialog"]),
        ("System.Windows.Forms.Application", ["DoEvents", "Run"]),
        ("System.Windows.Forms.CommonDialog", ["ShowDialog"]),
        ("System.Windows.Forms.Control", ["DoDragDrop"]),
        ("System.Windows.Forms.Form", ["ShowDialog"]),
        ("System.Windows.Forms.MessageBox", ["Show"]),
        ("System.Windows.Forms.TaskDialog", ["ShowDialog"]),
        ("Microsoft.VisualBasic.Interaction", ["InputBox", "MsgBox"]),
        ("Avalonia.Threading.Dispatcher", ["MainLoop", "PushFrame", "RunJobs"]),
        ("Microsoft.UI.Dispatching.DispatcherQueue", ["RunEventLoop"]));

    // Blazor knows its dispatcher by the synchronization context, which an async action replaces. Other frameworks go by the thread.
    private static readonly ILookup<string, string> DispatcherCalls = ByMethod(
        ("Microsoft.AspNetCore.Components.EventCallback", ["InvokeAsync"]),
        ("Microsoft.AspNetCore.Components.Forms.EditContext", ["NotifyFieldChanged", "NotifyValidationStateChanged", "Validate", "ValidateAsync"]),
        ("MudBlazor.IDialogReference", ["Close"]),
        ("MudBlazor.IDialogService", ["Close"]),
        ("MudBlazor.IMudDialogInstance", ["Cancel", "CancelAll", "Close", "StateHasChanged"]),
        ("MudBlazor.MudDialogInstance", ["Cancel", "CancelAll", "Close"]));

    private static readonly ILookup<string, string> UiThreadWaits = ByMethod(
        ("System.Windows.Threading.Dispatcher", ["Invoke"]),
        ("System.Windows.Threading.DispatcherExtensions", ["Invoke"]),
        ("System.Windows.Forms.Control", ["Invoke"]),
        ("Avalonia.Threading.Dispatcher", ["Invoke"]));

    protected override void Register(AnalysisContext context) => context.RegisterSymbolStartAction(
        start =>
        {
            var code = ClassCode.Collect(start);
            start.RegisterSymbolEndAction(end =>
            {
                code.FindRoutines();
                HashSet<IOperation> reported = [];
                Check(StepsOf(_ => true), MessageLoops, $"runs a message loop inside the transaction, {Frozen}", InAction);
                Check(StepsOf(_ => true), UiThreadWaits, "waits for the UI thread with the scope locked, and hangs if that thread is waiting for the scope", InAction);
                Check(StepsOf(routine => routine.IsAsyncAction), DispatcherCalls, "can throw because Blazor doesn't recognize its dispatcher inside an async action", InAction);
                Check(ListenerSteps(code), MessageLoops, $"runs a message loop inside the listener, {Frozen}", InListener);

                IEnumerable<(string, IOperation)> StepsOf(Func<Routine, bool> include) => code.Steps(include).Select(step => (step.Routine.Subject, step.Operation));

                void Check(IEnumerable<(string Subject, IOperation Operation)> steps, ILookup<string, string> owners, string harm, string remedy)
                {
                    foreach (var (subject, operation) in steps)
                    {
                        if (operation is IInvocationOperation { TargetMethod: var method } && IsAmong(method, owners) && reported.Add(operation))
                        {
                            end.ReportDiagnostic(Diagnostic.Create(Rule, operation.NameLocation(), subject, Display(method), harm, remedy));
                        }
                    }
                }
            });
        },
        SymbolKind.NamedType);

    // A listener holds no lock, but whatever its thread writes meanwhile is announced only after it.
    private static IEnumerable<(string, IOperation)> ListenerSteps(ClassCode code) =>
        from member in code.Methods.OrderBy(member => member.Body.Syntax.SpanStart)
        from creation in member.Body.Descendants().OfType<IDelegateCreationOperation>()
        where creation.Parent is IArgumentOperation { Parameter.Name: "listener" or "currentAndPrevious" }
        let method = creation.Target.PassedTo()
        where method is { Name: "Watch" or "OnChange" or "OnAction" } && method.IsFromStateStore()
        let body = code.BodyOf(creation.Target)
        where body is not null && !body.OwnOperations().OfType<IAwaitOperation>().Any()
        from operation in code.Reach(body, pastAwaits: false)
        select ($"The listener given to '{method.Name}'", operation);

    private static bool IsAmong(IMethodSymbol method, ILookup<string, string> owners) => method.ContainingType is { } type
        && owners[method.Name].Any(owner => type.SelfAndBases().Concat(type.AllInterfaces).Any(candidate => candidate.IsNamed(owner)));

    private static ILookup<string, string> ByMethod(params (string Type, string[] Methods)[] calls) =>
        calls.SelectMany(call => call.Methods.Select(method => (Method: method, call.Type))).ToLookup(call => call.Method, call => call.Type);
}
