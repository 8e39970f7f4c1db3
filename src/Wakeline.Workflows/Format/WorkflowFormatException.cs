namespace Wakeline.Workflows.Format;

/// <summary>A file cannot be read as a workflow or as items. The message says where and why.</summary>
internal sealed class WorkflowFormatException(string message, Exception? cause = null) : Exception(message, cause);
