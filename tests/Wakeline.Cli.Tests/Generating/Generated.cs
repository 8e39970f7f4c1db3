using System.Text;
using Wakeline.Cli.Authoring.Generating;
using Wakeline.Workflows;
using Wakeline.Workflows.Declarative;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Tests.Generating;

/// <summary>What the generator makes of a spec, loaded from the very text that it would write.</summary>
internal sealed class Generated
{
    public Generated(string spec)
        : this(Encoding.UTF8.GetBytes(spec))
    {
    }

    public Generated(byte[] spec)
    {
        var notes = new SpecNotes();
        Files = GeneratedPackage.Of(SpecFile.Read(spec, notes).WithinBudget(notes), "acme", "1.0.0").Files;
        Notes = [.. notes.All.Select(note => $"{note.Line}: {note.Message}")];
        Node = DeclarativeFiles.Read("acme", In("nodes"), In("credentials"), path => Js.Parse(Files[path]))[0];
    }

    public SortedDictionary<string, string> Files { get; }

    public IReadOnlyList<string> Notes { get; }

    public Node Node { get; }

    public static string Refusal(string spec) =>
        Assert.Throws<WorkflowFormatException>(() => new Generated(spec)).Message;

    /// <summary>The first parameter at a path of names.</summary>
    public Parameter Find(params string[] path) => path.Skip(1).Aggregate(
        Node.Description.Parameters.First(parameter => parameter.Name == path[0]),
        (parent, name) => parent.Fields.First(field => field.Name == name));

    private IEnumerable<string> In(string folder) =>
        Files.Keys.Where(path => path.Split('/') is [var first, _] && first == folder);
}
