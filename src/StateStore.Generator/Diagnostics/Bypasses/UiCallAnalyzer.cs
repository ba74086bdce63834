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
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.NeedsOutside,
        "A UI call needs OutsideAsync",
        "{0} calls '{1}', which {2}. In an async action, write 'await this.OutsideAsync(() => ...)' around the call.",
        Categories.Bypasses,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private static readonly ILookup<string, string> MessageLoops = ByMethod(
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

    protected override void Register(AnalysisContext context) => ClassCode.Analyze(context, (end, code) =>
    {
        Check(end, code.Steps(_ => true), MessageLoops, "runs a message loop inside the transaction, so bindings, commands and other actions are frozen until it returns");
        Check(end, code.Steps(routine => routine.IsAsyncAction), DispatcherCalls, "can throw because Blazor doesn't recognize its dispatcher inside an async action");
    });

    private static void Check(SymbolAnalysisContext context, IEnumerable<(Routine Routine, IOperation Operation)> steps, ILookup<string, string> owners, string harm)
    {
        foreach (var (routine, operation) in steps)
        {
            if (operation is IInvocationOperation { TargetMethod: { ContainingType: { } type } method }
                && owners[method.Name].Any(owner => type.SelfAndBases().Concat(type.AllInterfaces).Any(candidate => candidate.IsNamed(owner))))
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, operation.NameLocation(), routine.Subject, Display(method), harm));
            }
        }
    }

    private static ILookup<string, string> ByMethod(params (string Type, string[] Methods)[] calls) =>
        calls.SelectMany(call => call.Methods.Select(method => (Method: method, call.Type))).ToLookup(call => call.Method, call => call.Type);
}
