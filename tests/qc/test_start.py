def test_each_role_lands_on_its_own_work(client, project):
    pages = {
        "agency": "/",
        "reviewer": "/queue/",
        "contractor": "/work/",
        "client": f"/projects/{project.pk}/browse/",
        "outsider": "/",
    }
    for name, page in pages.items():
        client.logout()
        landed = client.post(client.get("/").url, {"username": name, "password": name}, follow=True)
        assert (landed.status_code, landed.request["PATH_INFO"]) == (200, page)
