"""The one curve by which a delivery of more than 8 bits can be shown."""

from django.db import models

from qc.models.projects import Delivery


class DeliveryTone(models.Model):
    delivery = models.OneToOneField(Delivery, models.CASCADE, primary_key=True, related_name="+")
    curve = models.JSONField(null=True)  # ToneCurve.to_json
    # The sum of the sheets' Detail, and the derived folders of those in it. A new sheet is only added.
    detail = models.BinaryField()
    counted = models.JSONField(default=list)
    unreadable = models.JSONField(default=list)  # names of the sheets left out

    def __str__(self) -> str:
        return str(self.delivery)
