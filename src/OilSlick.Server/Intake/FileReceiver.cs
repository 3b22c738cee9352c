using Microsoft.AspNetCore.Http.Extensions;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Takes the files of a request: its body, under the name in its <c>name</c> parameter, or the files of its form.</summary>
internal sealed class FileReceiver(SiloScratch scratch, ServerOptions options)
{
    public async Task<ReceivedFiles> ReadAsync(HttpContext context, Parameters parameters)
    {
        context.AllowBody(options.UploadBytes);
        var (name, body) = (parameters.Parsed("name", ReceivedFiles.ParseName), context.Request.Body);
        var files = new ReceivedFiles(scratch.NewFolder());
        try
        {
            await (context.Request.GetMultipartBoundary() is { Length: > 0 } boundary
                ? files.SaveFormAsync(boundary, body, context.RequestAborted)
                : files.SaveAsync(
                    name ?? throw ProblemException.BadParameter("name", "give the file's name, whose extension tells its format."),
                    body,
                    context.RequestAborted));
            files.ChooseMain(name);
            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }
}
