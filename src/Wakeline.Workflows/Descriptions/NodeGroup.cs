namespace Wakeline.Workflows;

/// <summary>The heading under which a node is listed.</summary>
public enum NodeGroup
{
    /// <summary>Starts workflows.</summary>
    Trigger,

    /// <summary>Routes, joins, repeats or stops items.</summary>
    Flow,

    /// <summary>Changes items.</summary>
    Data,

    /// <summary>Makes, reads or converts files.</summary>
    Files,

    /// <summary>Talks to another system.</summary>
    Network,

    /// <summary>Asks a language model, or is attached to a node that does.</summary>
    Agents,
}
