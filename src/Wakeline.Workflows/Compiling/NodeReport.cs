namespace Wakeline.Workflows.Compiling;

/// <summary>Collects the problems of one node.</summary>
internal sealed class NodeReport(string node)
{
    public List<Problem> Problems { get; } = [];

    public void Add(Severity severity, string code, string message, string? parameter = null) =>
        Problems.Add(new Problem(severity, code, message, node, parameter));

    public void Warn(string code, string message, string? parameter = null) =>
        Add(Severity.Warning, code, message, parameter);

    public void Refuse(string code, string message, string? parameter = null) =>
        Problems.Add(Problem.Refusal(code, message, node, parameter));
}
