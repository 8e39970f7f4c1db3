namespace Wakeline.Workflows;

/// <summary>One input or output of a node.</summary>
/// <param name="Name">The label, or null if it needs none.</param>
/// <param name="Type">What it carries: <c>main</c> for items, or a kind of sub-node such as <c>ai_tool</c>.</param>
public sealed record Port(string? Name = null, string Type = Port.Main)
{
    /// <summary>The type of the ports and connections that carry items.</summary>
    public const string Main = "main";

    /// <summary>For a <see cref="ChatModelNode"/>. A node that has it as an input needs one.</summary>
    public static Port ChatModel { get; } = new("Chat Model", "ai_languageModel") { IsRequired = true };

    /// <summary>For any number of <see cref="ToolNode"/>s. Every other kind of sub-node port takes one node.</summary>
    public static Port Tool { get; } = new("Tools", "ai_tool");

    /// <summary>For a node that keeps an agent's conversations.</summary>
    public static Port Memory { get; } = new("Memory", "ai_memory");

    /// <summary>For a node that turns a model's answer into data.</summary>
    public static Port OutputParser { get; } = new("Output Parser", "ai_outputParser");

    /// <summary>For a sub-node input, whether the node is refused while nothing is attached there.</summary>
    public bool IsRequired { get; init; }
}

/// <summary>A node's inputs or outputs. A number converts to that many plain ones.</summary>
public sealed class Ports
{
    /// <summary>The most inputs or outputs that one node may have.</summary>
    internal const int Limit = 1000;

    private readonly Func<Parameters, IEnumerable<Port>> _list;

    private Ports(Func<Parameters, IEnumerable<Port>> list) => _list = list;

    /// <summary>Whether they are known to be the same whatever the parameters are.</summary>
    internal bool AreFixed { get; private init; }

    /// <summary>That many plain ports.</summary>
    public static implicit operator Ports(int count) => Fixed(Enumerable.Repeat(new Port(), Math.Max(count, 0)));

    /// <summary>Ports for items, with labels.</summary>
    public static Ports Named(params string[] names) => Fixed(names.Select(name => new Port(name)));

    /// <summary>Exactly these ports.</summary>
    public static Ports Of(params Port[] ports) => Fixed(ports);

    /// <summary>Plain ports whose number depends on parameters. Expressions are not evaluated here.</summary>
    public static Ports Counted(Func<Parameters, int> count) =>
        new(parameters => Enumerable.Repeat(new Port(), Math.Max(count(parameters), 0)));

    /// <summary>Any ports, which may depend on parameters. Expressions are not evaluated here.</summary>
    public static Ports From(Func<Parameters, IEnumerable<Port>> list) => new(list);

    internal static Ports Fixed(IEnumerable<Port> ports) => new(_ => ports) { AreFixed = true };

    /// <summary>The ports of one node, cut off one past the limit.</summary>
    internal Port[] For(Parameters parameters) => [.. _list(parameters).Take(Limit + 1)];
}
