namespace MapperGen.Tests.Rules;

/// <summary>Every rule on every path. Each write is aimed at all four documents, and must reach only the one that the caller may see.</summary>
public class MatrixTests
{
    private static readonly Dictionary<string, object?> OldTitle = new() { ["title"] = "old" };

    [Theory, EachDatabase]
    public async Task Every_read_sees_only_the_visible_row(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = Db.Use(office.Database.Context);
        var (docs, any) = (office.Docs, new QueryWrapper<Doc>().Eq(d => d.Code, "c1").Or().Eq(d => d.Title, "old"));

        IEnumerable<Doc?>[] reads =
        [
            Office.Ids.Select(docs.SelectById).OfType<Doc>(),
            docs.SelectByIds(Office.Ids),
            docs.SelectByMap(OldTitle),
            docs.SelectList(any),
            [docs.SelectOne(any)],
            docs.SelectStream(any),
            docs.SelectPage(new PageRequest(), any).Records,
            docs.Query().Seek(null, 9).Records,
            docs.Query().InnerJoin<Doc>((a, b) => a.Title == b.Title).List(),
            docs.Query().LeftJoin<Doc>((a, b) => a.Title == b.Title).List(),
            docs.Query().NotExists<Doc>((a, b) => a.Id != b.Id).List(),
            docs.Query().NotIn(d => d.Id + 1, new QueryWrapper<Doc>(), d => d.Id).List(),
            await docs.LiveAsync(any),
            await docs.FilteredAsync(),
            office.Service.List(any),
            office.Service.ListByIds(Office.Ids),
            Db.List(any),
            Doc.SelectAll(),
            SimpleQuery.List(any, doc => doc),
        ];

        Assert.All(reads, rows => Assert.Equal([1], rows.Select(doc => doc!.Id)));
        Assert.Equal((1, 1, 1), (docs.SelectCount(), docs.SelectPage(new PageRequest()).Total, docs.Query().Sum(d => d.Id)));
    }

    [Theory, EachDatabase]
    public async Task Every_insert_assigns_fills_and_starts_live(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = Db.Use(office.Database.Context);
        var docs = office.Docs;
        Func<Doc, Task>[] paths =
        [
            doc => docs.InsertAsync(doc),
            doc => docs.InsertBatchAsync([doc]),
            doc => docs.InsertBatchAsync([doc], d => [d.Title, d.Code]),
            doc => docs.InsertOrUpdateAsync(doc),
            doc => docs.InsertOrUpdateAsync(doc, d => [d.Code]),
            doc => docs.InsertOrUpdateBatchAsync([doc]),
            doc => office.Service.SaveAsync(doc),
            doc => office.Service.SaveBatchAsync([doc]),
            doc => Db.SaveAsync(doc),
            doc => doc.InsertAsync(),
            doc => doc.InsertOrUpdateAsync(),
        ];

        foreach (var (index, insert) in paths.Index())
        {
            var doc = new Doc
            {
                Code = $"new{index}",
                Title = "new",
                Deleted = true,
                Edits = 9,
            };
            await insert(doc);

            var stored = await office.StoredAsync(doc.Id);
            Assert.All([doc, stored], row =>
                Assert.Equal(
                    (index, 7L, 0, false, "o'hara", office.Clock.Now.UtcDateTime, office.Clock.Now, "b'ob", null),
                    (
                        index,
                        (row.Id >> 12) & 1023,
                        row.Version,
                        row.Deleted,
                        row.Tenant,
                        row.CreatedAt,
                        row.UpdatedAt,
                        row.CreatedBy,
                        row.UpdatedBy
                    )
                )
            );
            Assert.Equal(0, stored.Edits);
            await Assert.ThrowsAsync<TenantException>(() => insert(new Doc { Title = "theirs", Tenant = "other" }));
        }

        await docs.BulkInsertAsync(
            new Doc[]
            {
                new() { Title = "bulk", Deleted = true },
            }.ToAsyncEnumerable()
        );
        Assert.Equal("b'ob", (await docs.Query().Eq(d => d.Title, "bulk").Eq(d => d.Version, 0).OneAsync())!.CreatedBy);
    }

    [Theory, EachDatabase]
    public async Task Every_update_fills_moves_the_version_and_spares_hidden_rows(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = Db.Use(office.Database.Context);
        var docs = office.Docs;
        Doc Edit(long id) =>
            new()
            {
                Id = id,
                Code = $"c{id}",
                Title = "new",
                Deleted = true,
                CreatedBy = "forged",
                UpdatedBy = "stale",
            };
        UpdateWrapper<Doc> Retitle(long id) => new UpdateWrapper<Doc>().Set(d => d.Title, "new").Eq(d => d.Id, id).Or().Eq(d => d.Id, 3);
        Func<long, Task>[] paths =
        [
            id => docs.UpdateByIdAsync(Edit(id)),
            id => docs.UpdateAllByIdAsync(Edit(id)),
            id => docs.UpdateByIdAsync(Edit(id), d => [d.Title]),
            id => docs.UpdateAsync(Retitle(id)),
            id => docs.UpdateAsync(Edit(id), Retitle(id)),
            _ => docs.Update().SetSql($"title = {"new"}").Eq(d => d.Title, "old").ExecuteAsync(),
            id => docs.UpdateBatchByIdAsync([Edit(id)]),
            id => docs.UpdateWithRetryAsync(id, doc => doc.Title = "new"),
            id => Refused(id, docs.InsertOrUpdateAsync(Edit(id))),
            id => Refused(id, docs.InsertOrUpdateBatchAsync([Edit(id)], d => [d.Code])),
            id => office.Service.UpdateByIdAsync(Edit(id)),
            id => Refused(id, office.Service.SaveOrUpdateAsync(Edit(id), new QueryWrapper<Doc>().Eq(d => d.Id, id))),
            id => Db.UpdateAsync(Retitle(id)),
            id => Edit(id).UpdateByIdAsync(),
        ];

        foreach (var (index, update) in paths.Index())
        {
            var doc = await RunOnAllAsync(office, update);
            Assert.Equal(
                (index, "new", 6, 1, false, "ann", "b'ob", null, office.Clock.Now.AddHours(-1).UtcDateTime, office.Clock.Now),
                (
                    index,
                    doc.Title,
                    doc.Version,
                    doc.Edits,
                    doc.Deleted,
                    doc.CreatedBy,
                    doc.UpdatedBy,
                    doc.DeletedBy,
                    doc.CreatedAt,
                    doc.UpdatedAt
                )
            );
        }

        // Behind the standard dialect, PostgreSQL's duplicate error ends a batch's transaction, and the next statement reports that.
        Task Refused(long id, Task upsert) =>
            id == 1 ? upsert
            : target == Target.Standard ? Assert.ThrowsAnyAsync<DatabaseException>(() => upsert)
            : Assert.ThrowsAsync<DuplicateKeyException>(() => upsert);
    }

    [Theory, EachDatabase]
    public async Task Every_delete_marks_fills_and_spares_hidden_rows(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = Db.Use(office.Database.Context);
        var docs = office.Docs;
        Func<long, Task>[] paths =
        [
            id => docs.DeleteByIdAsync(id),
            id => docs.DeleteByIdAsync(new Doc { Id = id, Version = 5 }),
            _ => docs.DeleteByIdsAsync(Office.Ids, batchSize: 2),
            _ => docs.DeleteByMapAsync(OldTitle),
            id => docs.DeleteAsync(new QueryWrapper<Doc>().Eq(d => d.Id, id)),
            _ => docs.Query().AllRows().DeleteAsync(),
            id => office.Service.RemoveByIdAsync(id),
            _ => Db.RemoveByMapAsync<Doc>(OldTitle),
            id => new Doc { Id = id }.DeleteByIdAsync(),
        ];

        foreach (var (index, delete) in paths.Index())
        {
            var doc = await RunOnAllAsync(office, delete);
            Assert.Equal(
                (index, true, 6, "b'ob", "b'ob", office.Clock.Now.UtcDateTime, office.Clock.Now),
                (index, doc.Deleted, doc.Version, doc.DeletedBy, doc.UpdatedBy, doc.DeletedAt, doc.UpdatedAt)
            );
        }
    }

    [Theory, EachDatabase]
    public async Task Every_write_by_entity_refuses_a_stale_version_and_leaves_the_entity_alone(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = Db.Use(office.Database.Context);
        var (docs, stale, byId) = (
            office.Docs,
            new Doc
            {
                Id = 1,
                Code = "c1",
                Title = "stale",
                Version = 4,
            },
            new UpdateWrapper<Doc>().Eq(d => d.Id, 1).Or().Eq(d => d.Id, 9)
        );

        Assert.Equal(
            [0],
            new[]
            {
                docs.UpdateById(stale),
                docs.UpdateById(stale),
                docs.UpdateAllById(stale),
                docs.UpdateById(stale, d => [d.Title]),
                docs.Update(stale, byId),
                docs.DeleteById(stale),
                docs.InsertOrUpdate(stale),
                docs.InsertOrUpdate(stale, d => [d.Code]),
                docs.Update(byId.Clone().Set(d => d.Title, "x").ExpectVersion(4)),
                docs.Delete(byId.Clone().ExpectVersion(4)),
            }.Distinct()
        );
        Assert.DoesNotContain(
            true,
            new[]
            {
                office.Service.UpdateById(stale),
                office.Service.SaveOrUpdate(stale, byId),
                office.Service.RemoveById(stale),
                stale.UpdateById(),
                stale.DeleteById(),
                Db.SaveOrUpdate(stale),
            }
        );
        Assert.Throws<OptimisticLockException>(() => docs.UpdateBatchById([stale]));
        Assert.Throws<OptimisticLockException>(() => docs.InsertOrUpdateBatch([stale]));

        Assert.Equal((4, null, false), (stale.Version, stale.UpdatedBy, stale.Deleted));
        Assert.Equal(["old|5|0"], await office.Database.RowsAsync($"select title, version, deleted from {Office.Table} where id = 1"));
        Assert.Equal(1, docs.Update(byId.Set(d => d.Title, "x").ExpectVersion(5)));
    }

    private static async Task<Doc> RunOnAllAsync(Office office, Func<long, Task> write)
    {
        await office.ResetAsync();
        var hidden = await office.HiddenRowsAsync();
        foreach (var id in Office.Ids)
        {
            await write(id);
        }

        Assert.Equal(hidden, await office.HiddenRowsAsync());
        return await office.StoredAsync(1);
    }
}
